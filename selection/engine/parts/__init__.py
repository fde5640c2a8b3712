"""What can be bought, and the tables that rate it, as immutable values."""

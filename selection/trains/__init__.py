"""What the pages show of drive trains and of the motor’s start."""

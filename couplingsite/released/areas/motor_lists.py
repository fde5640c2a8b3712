"""Old names of motor lists and the vocabulary of machines."""

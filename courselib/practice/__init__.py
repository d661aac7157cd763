"""Problems, their variants, and the checking of answers."""

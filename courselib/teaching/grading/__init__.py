"""A class, from the handout to the marks."""

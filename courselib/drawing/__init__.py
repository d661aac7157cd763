"""The style, the engineering symbols, and the drawings made of them."""

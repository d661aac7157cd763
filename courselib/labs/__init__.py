"""Sliders, and redrawing that keeps up with them."""

"""One file to a method. Nothing here knows of drawing or widgets."""

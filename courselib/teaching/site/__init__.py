"""The website: pages from the notebooks, frames for the labs, and JupyterLite."""

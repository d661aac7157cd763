"""What users build, and what they get back."""

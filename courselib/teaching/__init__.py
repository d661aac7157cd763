"""The course as files: the student's folder, the server, and the stored lessons."""

"""Find cases, skip the unchanged, run jobs and put files in place."""

"""The index files of a project and their feeds: the only code that uses the network."""

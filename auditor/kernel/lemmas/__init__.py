"""One lemma a file, each opening with its statement."""

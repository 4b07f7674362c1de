"""Where subjects come from: specs, entries and b-files, on disk, in a mirror or on the site."""

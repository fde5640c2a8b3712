"""What a maintainer does to the catalogue, apart from the pages that offer it."""

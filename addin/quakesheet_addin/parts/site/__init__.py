"""A site's hazard and ground motions."""

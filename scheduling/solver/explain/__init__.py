"""Why a roster is as it is, as facts and counts for a page to put into words."""

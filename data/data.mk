dist_pkgdata_DATA = \
	data/counts.csv \
	data/example.csv \
	data/relapse.csv

EXTRA_DIST += data/README.md

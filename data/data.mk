dist_pkgdata_DATA = \
	data/adjusted.csv \
	data/continuous.csv \
	data/control.csv \
	data/counts.csv \
	data/example.csv \
	data/relapse.csv

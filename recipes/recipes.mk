recipesdir = $(pkgdatadir)/recipes
dist_recipes_SCRIPTS = \
	recipes/paper.sh \
	recipes/parallel.sh \
	recipes/slurm.sh

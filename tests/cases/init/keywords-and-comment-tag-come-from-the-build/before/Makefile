pot:
	xgettext -kM_ --add-comments=L10n src/*.js

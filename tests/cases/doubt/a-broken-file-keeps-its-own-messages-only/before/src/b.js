_("Roof");
_("Cellar");

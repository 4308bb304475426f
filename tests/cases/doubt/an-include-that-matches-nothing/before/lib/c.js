_("Cellar");

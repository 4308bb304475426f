_("Roof");


_("Roof");

alert(_("Roof"));

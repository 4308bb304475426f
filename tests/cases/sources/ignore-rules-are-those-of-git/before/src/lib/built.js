_("Not tracked");

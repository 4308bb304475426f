_("Price");

_("Excluded in this clone");

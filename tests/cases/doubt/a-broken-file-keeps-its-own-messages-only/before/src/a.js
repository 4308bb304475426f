const a = 1;
_("Delete user");

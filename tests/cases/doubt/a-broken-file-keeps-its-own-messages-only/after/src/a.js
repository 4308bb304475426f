const a = 1; /* note
_("Delete user");

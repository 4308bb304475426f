alert(_("Dach"), <b>Unmarked</b>);

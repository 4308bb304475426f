const {gettext} = getI18n();
gettext('Fig');

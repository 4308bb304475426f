const {t} = getI18n();
show(t`Door`);

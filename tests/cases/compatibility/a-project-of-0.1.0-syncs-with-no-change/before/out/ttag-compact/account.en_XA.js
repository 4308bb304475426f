export default {"charset":"utf-8","headers":{"plural-forms":"nplurals=2; plural=(n != 1);"},"contexts":{"":{"Hello, ${0}":["[Ĥéļļö, ${0}]"],"Sign out":["[Šîĝñ öûţ]"]}}};

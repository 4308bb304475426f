export default {"charset":"utf-8","headers":{"plural-forms":"nplurals=3; plural=(n==1 ? 0 : n%10>=2 && n%10<=4 && (n%100<10 || n%100>=20) ? 1 : 2);"},"contexts":{"":{}}};

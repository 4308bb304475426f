texts['de'] = {"Door":"Tür","Key":"Schlüssel"};

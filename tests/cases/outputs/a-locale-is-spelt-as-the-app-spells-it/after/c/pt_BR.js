texts['pt-BR'] = {"Door":"Porta"};

int narrow(void);
int wide(void);

int main(void) { return narrow() == 4 && wide() == 8 ? 0 : 1; }

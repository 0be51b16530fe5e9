int absent();
int main() { return absent(); }

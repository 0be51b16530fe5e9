#include <atlbase.h>
int main() {}

// Not exported, so the program and the DLL each have their own type information for it.
struct Error {
  virtual ~Error() {}
  virtual const char *what() const { return "error"; }
};

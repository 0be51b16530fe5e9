// A day in a warehouse. It is an ordinary, correct program, in which clang-cl 17 and later miscompile one catch block
// at /O2. docs/repro.md gives the figures of its reduction.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum Category { TOOLS, PAINT, TIMBER, FIXINGS, CATEGORIES };

static const char *category_name(Category category) {
  switch (category) {
    case TOOLS: return "tools";
    case PAINT: return "paint";
    case TIMBER: return "timber";
    default: return "fixings";
  }
}

struct Error {
  const char *what;
};

struct OutOfStock : Error {
  int missing;
};

struct Money {
  long cents;
  Money operator+(Money other) const { return {cents + other.cents}; }
  Money operator*(int count) const { return {cents * count}; }
  Money percent(int rate) const { return {cents * rate / 100}; }
};

static void print_money(const char *label, Money amount) {
  printf("%s %ld.%02ld\n", label, amount.cents / 100, amount.cents % 100);
}

template <class T> class List {
public:
  List() = default;
  List(const List &) = delete;
  ~List() { free(items_); }

  void add(const T &item) {
    if (size_ == capacity_) grow();
    items_[size_++] = item;
  }
  T &operator[](int index) {
    if (index < 0 || index >= size_) throw Error{"no such entry"};
    return items_[index];
  }
  int size() const { return size_; }
  T *begin() { return items_; }
  T *end() { return items_ + size_; }

private:
  void grow() {
    capacity_ = capacity_ == 0 ? 4 : capacity_ * 2;
    T *larger = static_cast<T *>(realloc(items_, capacity_ * sizeof(T)));
    if (!larger) throw Error{"out of memory"};
    items_ = larger;
  }

  T *items_ = nullptr;
  int size_ = 0;
  int capacity_ = 0;
};

struct Product {
  char code[8];
  Category category;
  Money price;
  int stock;
  int minimum;
};

struct OrderLine {
  char code[8];
  int count;
};

static unsigned checksum(const char *text) {
  unsigned hash = 17;
  for (; *text; text++) hash = hash * 31 + static_cast<unsigned char>(*text);
  return hash % 97;
}

static const char *skip_spaces(const char *text) {
  while (*text == ' ') text++;
  return text;
}

static const char *read_code(const char *text, char (&code)[8]) {
  int length = 0;
  text = skip_spaces(text);
  while (*text && *text != ' ') {
    if (length == 7) throw Error{"the code is too long"};
    code[length++] = *text++;
  }
  code[length] = 0;
  if (length == 0) throw Error{"the code is missing"};
  return text;
}

static int read_count(const char *text) {
  int count = 0;
  text = skip_spaces(text);
  if (*text < '0' || *text > '9') throw Error{"the count is missing"};
  while (*text >= '0' && *text <= '9') count = count * 10 + (*text++ - '0');
  return count;
}

static OrderLine parse_line(const char *text) {
  OrderLine line = {};
  line.count = read_count(read_code(text, line.code));
  return line;
}

class Warehouse {
public:
  void stock(const char *code, Category category, long cents, int count, int minimum) {
    Product product = {{}, category, {cents}, count, minimum};
    read_code(code, product.code);
    products_.add(product);
  }

  Product &find(const char *code) {
    for (Product &product : products_) {
      if (strcmp(product.code, code) == 0) return product;
    }
    throw Error{"unknown product"};
  }

  Money take(const OrderLine &line) {
    Product &product = find(line.code);
    if (product.stock < line.count) throw OutOfStock{{"out of stock"}, line.count - product.stock};
    product.stock -= line.count;
    return product.price * line.count;
  }

  void put_back(const OrderLine &line) { find(line.code).stock += line.count; }

  Money value_of(Category category) {
    Money total = {0};
    for (Product &product : products_) {
      if (product.category == category) total = total + product.price * product.stock;
    }
    return total;
  }

  void sort_by_stock() {
    for (int i = 1; i < products_.size(); i++) {
      for (int j = i; j > 0 && products_[j].stock < products_[j - 1].stock; j--) {
        Product moved = products_[j];
        products_[j] = products_[j - 1];
        products_[j - 1] = moved;
      }
    }
  }

  int list_shortages() {
    int count = 0;
    for (Product &product : products_) {
      if (product.stock >= product.minimum) continue;
      printf("reorder %s-%02u: %d left\n", product.code, checksum(product.code), product.stock);
      count++;
    }
    return count;
  }

private:
  List<Product> products_;
};

// Gives everything back unless the whole order could be filled.
class Transaction {
public:
  explicit Transaction(Warehouse &warehouse) : warehouse_(warehouse) {}
  ~Transaction() {
    if (committed_) return;
    for (OrderLine &line : taken_) warehouse_.put_back(line);
    printf("put back %d lines\n", taken_.size());
  }

  void add(const OrderLine &line) {
    total_ = total_ + warehouse_.take(line);
    taken_.add(line);
  }

  Money commit() {
    committed_ = true;
    return total_;
  }

private:
  Warehouse &warehouse_;
  List<OrderLine> taken_;
  Money total_ = {0};
  bool committed_ = false;
};

struct Discount {
  virtual ~Discount() {}
  virtual Money apply(Money total) const = 0;
};

struct NoDiscount : Discount {
  Money apply(Money total) const override { return total; }
};

struct TradeDiscount : Discount {
  Money apply(Money total) const override {
    if (total.cents > 20000) return total.percent(85);
    return total.percent(95);
  }
};

struct Order {
  const char *customer;
  const Discount *discount;
  const char *lines[4];
};

static Money fill(Warehouse &warehouse, const Order &order) {
  Transaction transaction(warehouse);
  for (const char *text : order.lines) {
    if (text) transaction.add(parse_line(text));
  }
  return order.discount->apply(transaction.commit());
}

static Money serve(Warehouse &warehouse, const Order &order) {
  try {
    Money paid = fill(warehouse, order);
    print_money(order.customer, paid);
    return paid;
  } catch (const OutOfStock &error) {
    printf("%s: %s, %d short\n", order.customer, error.what, error.missing);
  } catch (const Error &error) {
    printf("%s: %s\n", order.customer, error.what);
  }
  return {0};
}

static void call_supplier() { throw Error{"the line is busy"}; }

void (*volatile supplier)() = call_supplier;

static void log_calls(int failed) { printf("calls that failed: %d\n", failed); }

static void restock() {
  int failed = 0;
  try {
    supplier();
  } catch (...) {
    failed = 1;
  }
  log_calls(failed);
}

struct Job {
  const char *name;
  void (*volatile run)();
};

static void sweep() { puts("the floor is swept"); }

static void lock_up() { puts("the doors are locked"); }

static Job evening[] = {{"sweep", sweep}, {"restock", restock}, {"lock up", lock_up}};

static void open_shop(Warehouse &warehouse) {
  warehouse.stock("HAMMER", TOOLS, 1450, 12, 5);
  warehouse.stock("SAW", TOOLS, 2299, 4, 3);
  warehouse.stock("WHITE", PAINT, 1875, 30, 10);
  warehouse.stock("GREEN", PAINT, 2050, 6, 6);
  warehouse.stock("PINE", TIMBER, 640, 80, 40);
  warehouse.stock("OAK", TIMBER, 2890, 15, 10);
  warehouse.stock("NAILS", FIXINGS, 315, 200, 50);
  warehouse.stock("SCREWS", FIXINGS, 480, 55, 50);
}

int main() {
  Warehouse warehouse;
  open_shop(warehouse);

  NoDiscount retail;
  TradeDiscount trade;
  const Order orders[] = {
      {"walk-in", &retail, {"HAMMER 1", "NAILS 2"}},
      {"builder", &trade, {"PINE 45", "SCREWS 10", "SAW 2"}},
      {"painter", &trade, {"WHITE 8", "GREEN 9"}},
      {"joiner", &trade, {"OAK 6", "GLUE 1"}},
      {"school", &retail, {"GREEN 2", "PINE"}},
  };
  Money takings = {0};
  for (const Order &order : orders) takings = takings + serve(warehouse, order);
  print_money("takings", takings);

  for (int category = 0; category < CATEGORIES; category++) {
    print_money(category_name(Category(category)), warehouse.value_of(Category(category)));
  }
  warehouse.sort_by_stock();
  printf("%d products are short\n", warehouse.list_shortages());

  for (Job &job : evening) {
    printf("job: %s\n", job.name);
    job.run();
  }
}

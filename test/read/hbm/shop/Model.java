package m;

import java.util.*;

class Shop {
  Long id;
  int version;
  String code;
  String name;
  String loudName;
  boolean open;
  Integer metres;
  Integer visits;
  Address address;
  Shop parent;
  Shop twin;
  Set<Clerk> clerks = new HashSet<>();
  List<String> mottos = new ArrayList<>();
  SortedSet<String> brands = new TreeSet<>(new ByLength());
  Map<String, Clerk> desks = new HashMap<>();
  Licence licence;
}

class Address {
  String street;
  String town;
}

class Clerk {
  Long id;
  String name;
  Shop shop;
}

class Manager extends Clerk {
  Date since;
}

class Licence {
  Long id;
  Shop shop;
  String text;
}

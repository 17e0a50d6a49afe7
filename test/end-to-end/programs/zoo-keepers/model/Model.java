package zoo_keepers;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

class Animal {
    private Long id;
}

class Parrot extends Animal {
    private String phrase = "hello";

    String phrase() {
        return phrase;
    }
}

class Enclosure {
    private Long id;
    private String code = "A1";

    @Override
    public boolean equals(Object other) {
        return other != null && getClass() == other.getClass() && code.equals(((Enclosure) other).code);
    }

    @Override
    public int hashCode() {
        return Objects.hash(code);
    }
}

class Vet {
    private Long id;
    String name = "Ida";
}

class Supplier {
    private Long id;
    private String name = "Seeds Ltd";

    public String getName() {
        return name;
    }
}

class Feeding {
    private Long id;
    Animal animal;
    Enclosure enclosure;
    Supplier supplier;
    Map<Vet, String> advice = new HashMap<>();
}

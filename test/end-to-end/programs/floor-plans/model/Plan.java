package floor_plans;

import java.math.BigDecimal;
import java.util.*;

public class Plan {
    Long id;
    Outline outline;
    List<Outline> furniture = new ArrayList<>();
    Room entrance;
    Quote quote;
    Layers layers;
    LinkedList<Door> doors = new LinkedList<>();
    Door[][] doorsByFloor;
    double[][] heights;
    EnumMap<Side, Set<String>> windows = new EnumMap<>(Side.class);
    TreeSet<String> labels = new TreeSet<>();
    Map<String, Object> extras = new LinkedHashMap<>();
}

enum Side { NORTH, SOUTH }

sealed interface Outline {
    record Circle(double radius) implements Outline {}

    record Group(List<Outline> parts) implements Outline {}
}

record Layers(String name, List<Layers> above) {}

class Room {
    String name;
    transient int visits;
    List<Room> beyond = new ArrayList<>();
}

class Door {
    int width;
}

class FireDoor extends Door {
    int minutes;
}

final class Quote {
    private final BigDecimal amount;
    private final Currency currency;

    Quote(BigDecimal net, Currency currency) {
        this.amount = net.multiply(new BigDecimal("1.25"));
        this.currency = currency;
    }

    @Override
    public String toString() {
        return amount + " " + currency;
    }
}

package work_flows;

import java.util.*;

public class Flow {
    Long id;
    int version;
    Step first;
    Map<Shift, Worker> rota = new HashMap<>();
}

record Step(String title, Worker by, Flow continuesIn, List<Step> then) {}

record Shift(String name, List<Integer> hours) {}

class Worker {
    Long id;
    String name;

    Worker() {}

    Worker(String name) {
        this.name = name;
    }
}

class Foreman extends Worker {
    int crew;
}

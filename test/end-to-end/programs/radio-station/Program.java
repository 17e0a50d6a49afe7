package radio_station;

import static programs.App.*;

import java.util.List;

/** Entities that outlive whatever lists them. */
public class Program {
    public static void run() {
        check("a list that only looks like an inverse end keeps what was put in it", () -> {
            Show first = save(show("a", null));
            Show second = save(show("b", null));
            Listener listener = new Listener();
            listener.getLikedShows().addAll(List.of(second, first, second));
            with(save(listener), loaded -> same(List.of("b", "a", "b"), titles(loaded.getLikedShows())));
            transaction(em -> em.remove(find(em, listener)));
            with(first, loaded -> same(null, loaded.getListener()));
        });
        check("an inverse list is saved with its owner, and follows its elements' own changes", () -> {
            Station station = new Station();
            station.getShows().addAll(List.of(show("a", station), show("b", station)));
            save(station);
            save(show("c", station));
            transaction(em -> em.remove(find(em, station.getShows().get(0))));
            with(station, loaded -> same(List.of("b", "c"), titles(loaded.getShows())));
        });
        check("deleting its owner never deletes an element", () -> {
            Station station = new Station();
            station.getShows().add(show("kept", station));
            save(station);
            fails(() -> transaction(em -> em.remove(find(em, station))));
            with(station.getShows().get(0), loaded -> same("kept", loaded.getTitle()));
        });
        check("both ends of a many-to-many load, and the owning one in its order", () -> {
            Show first = save(show("a", null));
            Show second = save(show("b", null));
            Host host = fill(new Host(), "{name: 'Ann'}");
            host.getShows().addAll(List.of(second, first));
            with(save(host), loaded -> same(List.of("b", "a"), titles(loaded.getShows())));
            with(first, loaded -> same("Ann", loaded.getHosts().get(0).getName()));
        });
    }

    private static Show show(String title, Station station) {
        Show show = new Show();
        show.setTitle(title);
        show.setStation(station);
        return show;
    }

    private static List<String> titles(List<Show> shows) {
        return shows.stream().map(Show::getTitle).toList();
    }
}

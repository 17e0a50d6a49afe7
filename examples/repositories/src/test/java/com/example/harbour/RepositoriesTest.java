package com.example.harbour;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.example.harbour.model.*;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;

@SpringBootTest
class RepositoriesTest {
    @Autowired BoatRepository boats;
    @Autowired FerryRepository ferries;
    @Autowired BuoyRepository buoys;
    @Autowired BerthRepository berths;

    @Test
    void findsEachKindOfEntityByItsId() {
        Ferry ferry = new Ferry();
        ferry.name = "Solveig";
        ferry.decks = 3;
        Long ferryId = ferries.save(ferry).id;
        assertEquals(3, ferries.findById(ferryId).orElseThrow().decks);
        assertEquals(ferryId, boats.findByName("Solveig").get(0).id);

        Buoy buoy = new Buoy();
        buoy.colour = "green";
        assertEquals("green", buoys.findById(buoys.save(buoy).id).orElseThrow().colour);

        Berth berth = new Berth();
        berth.id = new Berth.Key("North", 4);
        berth.boat = ferry;
        berths.save(berth);
        assertEquals(berth.id, berths.findById(new Berth.Key("North", 4)).orElseThrow().id);
    }
}

package com.example.harbour.model;

import java.io.Serializable;

public class Berth {
    public record Key(String pier, int place) implements Serializable {}

    public Key id;
    public Boat boat;
}

package com.example.harbour.model;

public class Ferry extends Boat {
    public int decks;
}

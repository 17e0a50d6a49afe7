package com.example.harbour.model;

public class Boat {
    public Long id;
    public String name;
}

package com.example.harbour.model;

public class Buoy {
    public int id;
    public String colour;
}

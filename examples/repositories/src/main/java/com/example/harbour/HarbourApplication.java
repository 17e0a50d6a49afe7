package com.example.harbour;

import org.springframework.boot.autoconfigure.SpringBootApplication;

@SpringBootApplication
public class HarbourApplication {}

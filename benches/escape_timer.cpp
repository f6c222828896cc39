// Times ESCAPE's counting calls, with its ordering of the graph: `escape_timer 4|5 GRAPH`.
// GRAPH is in ORCA's format. It prints the gross totals of the connected graphlets of that size, in ESCAPE's order.
#include <chrono>
#include <cstdio>
#include <fstream>
#include <string>

#include "Escape/GetAllCounts.h"

int main(int count, char** arguments) {
    if (count != 3) {
        std::fputs("usage: escape_timer 4|5 GRAPH\n", stderr);
        return 2;
    }
    std::ifstream file(arguments[2]);
    long nodes = 0, edges = 0;
    file >> nodes >> edges;
    Escape::Graph arcs = Escape::newGraph(nodes, 2 * edges);
    for (long edge = 0; edge < edges; edge++) {
        file >> arcs.srcs[edge] >> arcs.dsts[edge];
        arcs.srcs[edges + edge] = arcs.dsts[edge];
        arcs.dsts[edges + edge] = arcs.srcs[edge];
    }
    if (!file) {
        std::fprintf(stderr, "%s is no graph in ORCA's format\n", arguments[2]);
        return 3;
    }
    Escape::CGraph given = Escape::makeCSR(arcs);
    given.sortById();

    const bool of_five = std::string(arguments[1]) == "5";
    double four[11], five[34];
    const auto start = std::chrono::steady_clock::now();
    Escape::CGraph ranked = given.renameByDegreeOrder();
    ranked.sortById();
    CDAG oriented = degreeOrdered(&ranked);
    oriented.outlist.sortById();
    oriented.inlist.sortById();
    getAllFour(&ranked, &oriented, four);
    if (of_five) getAllFive(&ranked, &oriented, four, five);
    std::printf("seconds: %.6f\n", std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());

    // The disconnected graphlets come first.
    for (int graphlet = of_five ? 13 : 5; graphlet < (of_five ? 34 : 11); graphlet++) {
        std::printf("total: %.0f\n", of_five ? five[graphlet] : four[graphlet]);
    }
}

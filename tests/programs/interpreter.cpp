// An OurC interpreter in a student's C++, for the tests that compile and for those on Windows.
// It is correct. Each argument, and each word of the macro BUGS, switches on one bug.

#include <cctype>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <map>
#include <string>

#ifndef BUGS
#define BUGS ""
#endif

#ifdef _WIN32
extern "C" void __stdcall RaiseException(unsigned long, unsigned long, unsigned long, void *);
#endif

using std::string;

struct Number {
    double value;
    bool is_float;
};

static string bugs = " " BUGS " ";
static std::map<string, Number> variables;
static string ahead;  // The token that has been read and not yet used.

static bool has(const string &bug) { return bugs.find(" " + bug + " ") != string::npos; }

static int peek_char() { return std::ungetc(std::getchar(), stdin); }

static void drop_line() {
    for (int c = 0; c != '\n' && c != EOF;) c = std::getchar();
}

static string read_token() {
    int c = std::getchar();
    for (; std::isspace(c) || (c == '/' && peek_char() == '/'); c = std::getchar())
        if (c == '/') drop_line();
    if (c == EOF) std::exit(0);
    string text(1, static_cast<char>(c));
    auto take = [&] { text += static_cast<char>(std::getchar()); };
    if (std::isalpha(c)) {
        while (std::isalnum(peek_char()) || peek_char() == '_') take();
    } else if (std::isdigit(c) || (c == '.' && std::isdigit(peek_char()))) {
        while (std::isdigit(peek_char()) || (peek_char() == '.' && text.find('.') == string::npos))
            take();
    } else if (((c == ':' || c == '<' || c == '>') && peek_char() == '=') ||
               (c == '<' && peek_char() == '>')) {
        take();
    } else if (string("+-*/();=<>").find(text) == string::npos) {
        throw "Unrecognized token with first char : '" + text + "'";
    }
    return text;
}

static const string &peek() { return ahead.empty() ? ahead = read_token() : ahead; }

static bool is_next(const string &tokens) { return tokens.find(" " + peek() + " ") != string::npos; }

static string next() {
    string token = peek();
    ahead.clear();
    return token;
}

static string unexpected() { return "Unexpected token : '" + peek() + "'"; }

static void expect(const string &token) {
    if (peek() != token) throw unexpected();
    next();
}

static Number look_up(const string &name) {
    if (!variables.count(name)) throw "Undefined identifier : '" + name + "'";
    return variables[name];
}

static Number sum(const Number *first = nullptr);

static Number factor() {
    if (std::isalpha(peek()[0])) return look_up(next());
    if (peek() == "(") {
        next();
        Number inner = sum();
        expect(")");
        return inner;
    }
    double sign = is_next(" + - ") && next() == "-" ? -1 : 1;
    if (!std::isdigit(peek()[0]) && peek()[0] != '.') throw unexpected();
    string text = next();
    return {sign * std::atof(text.c_str()), text.find('.') != string::npos};
}

static void divide_by_zero() {
    volatile int zero = 0;
    int *volatile nowhere = nullptr;
    if (has("null")) *nowhere = 1;
#ifdef _WIN32
    // Wine has no stack left to report a real one with.
    if (has("stack")) RaiseException(0xC00000FD, 0, 0, nullptr);
#endif
    if (has("division")) zero = 7 / zero;
    throw string("Error");
}

static Number term(const Number *first = nullptr) {
    Number left = first ? *first : factor();
    while (is_next(" * / ")) {
        bool divides = next() == "/";
        Number right = factor();
        if (divides && right.value == 0) divide_by_zero();
        left.value = divides ? left.value / right.value : left.value * right.value;
        left.is_float |= right.is_float || left.value != std::floor(left.value);
    }
    return left;
}

static Number sum(const Number *first) {
    Number left = term(first);
    while (is_next(" + - ")) {
        double sign = next() == "-" ? -1 : 1;
        Number right = term();
        left = {left.value + sign * right.value, left.is_float || right.is_float};
    }
    return left;
}

static string shown(Number number) {
    char text[400];
    std::snprintf(text, sizeof text, "%.*f", number.is_float ? 3 : 0, number.value + 0.0);
    return text;
}

// The answer to the next command, or nothing for `quit`.
static string command() {
    Number left;
    if (std::isalpha(peek()[0])) {
        string name = next();
        if (name == "quit") return "";
        if (peek() == ":=") {
            next();
            left = sum();
            expect(";");
            return shown(variables[name] = left);
        }
        if (!is_next(" + - * / ; = <> < > <= >= ")) throw unexpected();
        left = look_up(name);
        left = sum(&left);
    } else {
        left = sum();
    }
    string answer = shown(left);
    if (is_next(" = <> < > <= >= ")) {
        string relation = next();
        double difference = left.value - sum().value, tolerance = has("comparison") ? 0 : 0.0001;
        char found = difference < -tolerance ? '<' : difference > tolerance ? '>' : '=';
        answer = relation.find(found) != string::npos ? "true" : "false";
    }
    expect(";");
    return answer;
}

int main(int count, char **arguments) {
    for (int index = 1; index < count; index++) bugs += arguments[index] + string(" ");
    for (volatile bool loops = has("loop"); loops;) continue;
    if (has("seek")) {  // No bug: it looks ahead, and goes back.
        for (int count = 0; count < 3; count++) std::getchar();
        std::fseek(stdin, std::ftell(stdin) - 3, SEEK_SET);
    }
    read_token();
    std::puts(has("banner") ? "Program start..." : "Program starts...");
    for (;;) {
        string answer;
        try {
            answer = command();
        } catch (const string &error) {
            answer = error;
            ahead.clear();
            drop_line();
        }
        if (answer.empty()) break;
        std::printf("> %s\n", answer.c_str());
    }
    std::puts("> Program exits...");
}
